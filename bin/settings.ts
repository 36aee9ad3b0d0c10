import { z } from 'zod';
import { invalidInput } from '../src/math/refusal.js';

/** The start of a service's addresses, to which a path and a query are added. */
const address = (publishers: string) =>
  z
    .string()
    .refine(
      (text) => /^https?:\/\/[^/@?#\s][^@?#\s]*$/.test(text) && URL.canParse(text),
      'must look like https://host/path, with no password and no query',
    )
    .transform((text) => text.replace(/\/+$/, ''))
    .default(publishers);

const count = (most: number) =>
  z
    .string()
    .refine(
      (text) => /^[1-9]\d*$/.test(text) && Number(text) <= most,
      `must be a whole number from 1 to ${most}`,
    )
    .transform(Number)
    .optional();

const JWT_SETTINGS = ['APRECO_JWKS_URL', 'APRECO_JWT_ISSUER', 'APRECO_JWT_AUDIENCE'] as const;

const SETTINGS = z
  .object({
    DATABASE_URL: z
      .string()
      .regex(/^postgres(ql)?:\/\//, 'must look like postgres://user:password@host:5432/database')
      .optional(),
    APRECO_DATA_DIR: z.string().optional(),
    APRECO_ADMIN_TOKEN: z
      .string()
      .regex(/^[\x21-\x7e]+$/, 'must be printable ASCII without spaces')
      .optional(),
    APRECO_LOG_LEVEL: z.enum(['debug', 'info', 'warn', 'error', 'silent']).default('info'),
    APRECO_JWKS_URL: z
      .string()
      .refine(
        (text) =>
          /^(https:\/\/|http:\/\/(localhost|127\.0\.0\.1|\[::1\])(:\d+)?\/)/.test(text) && URL.canParse(text),
        'must be an https address, unless it is on this machine',
      )
      .optional(),
    APRECO_JWT_ISSUER: z.string().optional(),
    APRECO_JWT_AUDIENCE: z.string().optional(),
    APRECO_REQUESTS_PER_SECOND: count(1e6),
    APRECO_MAX_SUBSCRIPTIONS: count(1e6),
    APRECO_MAX_COST: count(1e15),
    APRECO_STATEMENT_SECONDS: count(86_400),
    APRECO_ANBIMA_URL: address('https://www.anbima.com.br/informacoes'),
    APRECO_B3_QUOTES_URL: address('https://bvmf.bmfbovespa.com.br/InstDados/SerHist'),
    APRECO_B3_FILES_URL: address('https://www.b3.com.br/pesquisapregao'),
    APRECO_SGS_URL: address('https://api.bcb.gov.br/dados/serie'),
    APRECO_PTAX_URL: address('https://olinda.bcb.gov.br/olinda/servico/PTAX/versao/v1/odata'),
    APRECO_IBGE_URL: address('https://apisidra.ibge.gov.br'),
    APRECO_CVM_URL: address('https://dados.cvm.gov.br/dados/FI/DOC/INF_DIARIO/DADOS'),
  })
  .refine((settings) => new Set(JWT_SETTINGS.map((name) => settings[name] === undefined)).size === 1, {
    path: [JWT_SETTINGS.join(', ')],
    error: 'set all three, or none',
  });

export type Settings = z.infer<typeof SETTINGS>;

/** From the environment. An empty variable counts as unset, and a refusal never repeats a value. */
export function readSettings(): Settings {
  const parsed = SETTINGS.safeParse(
    Object.fromEntries(Object.entries(process.env).filter(([, value]) => value !== '')),
  );
  if (parsed.success) return parsed.data;
  throw invalidInput(
    parsed.error.issues.map(({ path, message }) => `${path.join('.')}: ${message}`).join('; '),
  );
}
