/** The sources that every database knows. Any other is a quoting institution or a vendor that users add. */
export const PUBLISHERS: ReadonlyMap<string, string> = new Map([
  ['ANBIMA', 'Associação Brasileira das Entidades dos Mercados Financeiro e de Capitais'],
  ['B3', 'B3 – Brasil, Bolsa, Balcão'],
  ['BCB', 'Banco Central do Brasil'],
  ['CVM', 'Comissão de Valores Mobiliários'],
  ['FGV', 'Fundação Getulio Vargas'],
  ['IBGE', 'Instituto Brasileiro de Geografia e Estatística'],
  ['SND', 'Sistema Nacional de Debêntures'],
  ['COMMITTEE', "The administrator's pricing committee"],
  ['CONTRACT', "The instrument's own terms"],
  ['CUSTODIAN', "A custodian's statement"],
  ['MODEL', 'A model, on the inputs in its lineage'],
  ['PLATFORM', 'A quota published on this platform'],
  ['POOL', 'A pool of quoting institutions'],
]);

export function isQuotingInstitution(source: string): boolean {
  return !PUBLISHERS.has(source);
}
