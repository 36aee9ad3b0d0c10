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

const SETTINGS = z.object({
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
  APRECO_ANBIMA_URL: address('https://www.anbima.com.br/informacoes'),
  APRECO_B3_QUOTES_URL: address('https://bvmf.bmfbovespa.com.br/InstDados/SerHist'),
  APRECO_B3_FILES_URL: address('https://www.b3.com.br/pesquisapregao'),
  APRECO_SGS_URL: address('https://api.bcb.gov.br/dados/serie'),
  APRECO_PTAX_URL: address('https://olinda.bcb.gov.br/olinda/servico/PTAX/versao/v1/odata'),
  APRECO_IBGE_URL: address('https://apisidra.ibge.gov.br'),
  APRECO_CVM_URL: address('https://dados.cvm.gov.br/dados/FI/DOC/INF_DIARIO/DADOS'),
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
