// Shared by the example clients. With no settings they read the demo that `npm start` serves.
export const ENDPOINT = `${process.env.APRECO_URL ?? 'http://127.0.0.1:4000'}/graphql`;
export const CREDENTIALS = process.env.APRECO_TOKEN
  ? { authorization: `Bearer ${process.env.APRECO_TOKEN}` }
  : {};

export async function ask(query, variables) {
  const response = await fetch(ENDPOINT, {
    method: 'POST',
    headers: { 'content-type': 'application/json', ...CREDENTIALS },
    body: JSON.stringify({ query, variables }),
  });
  const { data, errors } = await response.json();
  if (errors) throw new Error(errors.map(({ message }) => message).join('\n'));
  return data;
}
