import type { TypedDocumentString } from '../../generated/api';
import { words } from '../text/language';
import { authorization } from './token';

const T = words({
  unreachable: ['The server does not answer.', 'O servidor não responde.'],
  status: [
    (status: number) => `The server answered ${status}.`,
    (status) => `O servidor respondeu ${status}.`,
  ],
});

export const NO_ANSWER = 'NO_ANSWER';

/** An error or a refusal, in the server's words. */
export class ApiError extends Error {
  constructor(
    message: string,
    readonly code: string = NO_ANSWER,
    readonly details: readonly string[] = [],
  ) {
    super(message);
  }
}

interface Refusal {
  errorCode: string;
  message: string;
  details: string[];
}

interface Failure extends Partial<Refusal> {
  errors?: { message: string; extensions?: { code?: string; details?: string[] } }[];
}

export async function post<Reply>(url: string, init: RequestInit): Promise<Reply> {
  const response = await fetch(url, { method: 'POST', ...init }).catch(() => {
    throw new ApiError(T.unreachable);
  });
  const reply = (await response.json().catch(() => undefined)) as (Reply & Failure) | undefined;
  const [error] = reply?.errors ?? [];
  if (error) throw new ApiError(error.message, error.extensions?.code, error.extensions?.details);
  if (!response.ok || !reply)
    throw new ApiError(reply?.message ?? T.status(response.status), reply?.errorCode, reply?.details);
  return reply;
}

export async function request<Data, Variables>(
  document: TypedDocumentString<Data, Variables>,
  variables: NoInfer<Variables>,
  { signal, token }: { signal?: AbortSignal; token?: string } = {},
): Promise<Data> {
  const reply = await post<{ data: Data }>('/graphql', {
    headers: { 'content-type': 'application/json', ...authorization(token) },
    body: JSON.stringify({ query: document.toString(), variables }),
    signal,
  });
  return reply.data;
}

/** Runs a mutation whose one field is aliased `result`, and throws its refusal. */
export async function mutate<Result extends object, Variables>(
  document: TypedDocumentString<{ result: Result }, Variables>,
  variables: NoInfer<Variables>,
): Promise<Exclude<Result, Refusal>> {
  const { result } = await request(document, variables);
  if (!('errorCode' in result)) return result as Exclude<Result, Refusal>;
  const { message, errorCode, details } = result as unknown as Refusal;
  throw new ApiError(message, errorCode, details);
}
