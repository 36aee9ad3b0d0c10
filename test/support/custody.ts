/** An element and its children, from an object's entries. */
export const tag = (name, values) =>
  `<${name}>${Object.entries(values)
    .map(([key, value]) => (typeof value === 'object' ? tag(key, value) : `<${key}>${value}</${key}>`))
    .join('')}</${name}>`;

/** An invented statement in layout 4.01, with the header on line 3 and one line of the fund on each after it. */
export function statementXml(header, ...lines) {
  const whole = {
    cnpj: '0',
    dtposicao: '20250204',
    nomecustodiante: 'Custódia',
    valorcota: '1',
    quantidade: '1000',
    ...header,
  };
  return [
    '<?xml version="1.0"?>',
    '<arquivoposicao_4_01><fundo>',
    tag('header', whole),
    ...lines,
    '</fundo></arquivoposicao_4_01>',
  ].join('\n');
}

export const share = (codativo, qtdisponivel, puposicao, more = {}) =>
  tag('acoes', {
    codativo,
    qtdisponivel,
    puposicao,
    valorfindisp: (qtdisponivel * puposicao).toFixed(2),
    classeoperacao: 'C',
    ...more,
  });

export const cash = (saldo) => tag('caixa', { saldo });
