// The download services as their clients describe them, on loopback. Every figure here is invented.
import { once } from 'node:events';
import { createServer } from 'node:http';
import { onTestFinished } from 'vitest';

const dayFirst = (day) => day.split('-').reverse().join('/');

export const sgsReply = (points) =>
  JSON.stringify(Object.entries(points).map(([day, valor]) => ({ data: dayFirst(day), valor })));

export const bulletin = (day, rate, changes = {}) => ({
  paridadeCompra: 1,
  paridadeVenda: 1,
  cotacaoCompra: rate,
  cotacaoVenda: rate,
  dataHoraCotacao: `${day} 13:05:00.1`,
  tipoBoletim: 'Fechamento',
  ...changes,
});

export const ptaxReply = (value, endpoint = 'CotacaoMoedaPeriodo') =>
  JSON.stringify({ '@odata.context': `olinda/servico/PTAX/versao/v1/odata$metadata#_${endpoint}`, value });

export const sidraReply = (months) =>
  JSON.stringify([
    { V: 'Valor', D1C: 'Brasil (Código)', D2C: 'Variável (Código)', D3C: 'Mês (Código)' },
    ...Object.entries(months).map(([D3C, V]) => ({ V, D1C: '1', D2C: '2266', D3C })),
  ]);

export const WEB_PAGE = '<?xml version="1.0"?>\n<!DOCTYPE html><html><body>Fora do ar</body></html>';
export const WINDOW_ERROR = '{"error":"janela de mais de 10 anos"}';

export const status =
  (code, body = '', headers = {}) =>
  (response) =>
    response.writeHead(code, headers).end(body);

/** SGS with one value on every day: it refuses a window over ten years. */
export const dailySeries = (value) => (response, url) => {
  const [from, to] = ['dataInicial', 'dataFinal'].map((name) =>
    Date.parse(url.searchParams.get(name).split('/').reverse().join('-')),
  );
  const length = (to - from) / 86_400_000 + 1;
  if (length > 3653) return response.writeHead(406).end(WINDOW_ERROR);
  const days = Array.from({ length }, (_, index) =>
    new Date(from + index * 86_400_000).toISOString().slice(0, 10),
  );
  return response.end(`\uFEFF${sgsReply(Object.fromEntries(days.map((day) => [day, value])))}`);
};

const SETTINGS = {
  anbima: 'APRECO_ANBIMA_URL',
  b3Quotes: 'APRECO_B3_QUOTES_URL',
  b3Files: 'APRECO_B3_FILES_URL',
  sgs: 'APRECO_SGS_URL',
  ptax: 'APRECO_PTAX_URL',
  ibge: 'APRECO_IBGE_URL',
  cvm: 'APRECO_CVM_URL',
};

/**
 * Serves every publisher until the test ends. `routes` maps a part of the address to a body, a handler, or a list
 * of them to use in turn, the last for good. Anything else is a 404.
 */
export async function mockPublishers(routes = {}) {
  const requests = [];
  const server = createServer((request, response) => {
    const address = decodeURIComponent(request.url);
    requests.push(address);
    const part = Object.keys(routes).find((candidate) => address.includes(candidate));
    const replies = part === undefined ? [status(404)] : [routes[part]].flat();
    const reply = replies[requests.filter((seen) => seen.includes(part)).length - 1] ?? replies.at(-1);
    if (typeof reply === 'function') reply(response, new URL(request.url, base));
    else response.end(reply);
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => server.close().closeAllConnections());
  const base = `http://127.0.0.1:${server.address().port}`;
  const services = Object.entries(SETTINGS);
  return {
    requests,
    addresses: Object.fromEntries(services.map(([service]) => [service, `${base}/${service}`])),
    env: Object.fromEntries(services.map(([service, setting]) => [setting, `${base}/${service}/`])),
  };
}
