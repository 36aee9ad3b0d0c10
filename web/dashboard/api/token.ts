const KEY = 'apreco.token';

export function storedToken(): string | null {
  return sessionStorage.getItem(KEY) ?? localStorage.getItem(KEY);
}

export function authorization(token = storedToken()): Record<string, string> {
  return token === null ? {} : { authorization: `Bearer ${token}` };
}

/** Reloads the page, so that nothing read with one token stays on show under another. */
export function replaceToken(token: string | null, remember = false): void {
  for (const storage of [sessionStorage, localStorage]) storage.removeItem(KEY);
  if (token !== null) (remember ? localStorage : sessionStorage).setItem(KEY, token);
  location.reload();
}
