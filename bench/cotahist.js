// B3's yearly file of quotes, for the benchmarks.

/** An invented year of 250 days. A quarter of the tickers are shares, and the rest options. */
export function* cotahist(lines) {
  const digits = (value, width) => String(value).padStart(width, '0');
  const record = (text) => `${text.padEnd(245)}\r\n`;
  const tickers = Math.ceil(lines / 250);
  const label = 'COTAHIST.2024BOVESPA 20241231';
  yield record(`00${label}`);
  for (let first = 0; first < lines; first += tickers) {
    const date = new Date(Date.UTC(2024, 0, 1 + first / tickers))
      .toISOString()
      .slice(0, 10)
      .replaceAll('-', '');
    yield Array.from({ length: Math.min(tickers, lines - first) }, (_, index) => {
      const root = `X${index.toString(36).toUpperCase().padStart(3, '0')}`;
      const [bdi, ticker, market] =
        index % 4 === 0 ? ['02', `${root}3`, '010'] : ['78', `${root}L100`, '070'];
      const price = 100 + (((first + index) * 7919) % 9973);
      const strike = market === '010' ? `${digits(0, 14)}99991231` : `${digits(1000, 13)}020241220`;
      return record(
        `01${date}${bdi}${ticker.padEnd(12)}${market}${'INVENTED'.padEnd(12)}${'ON'.padEnd(13)}R$  ` +
          `${digits(price, 13).repeat(7)}${digits(3, 5)}${digits(300, 18)}${digits(price * 300, 18)}` +
          `${strike}${digits(1, 7)}${digits(0, 13)}BR${root}ACNOR1100`,
      );
    }).join('');
  }
  yield record(`99${label}${digits(lines + 2, 11)}`);
}
