import { CallerDocument } from '../../generated/api';
import { ApiError, request } from '../api/client';
import { replaceToken, storedToken } from '../api/token';
import { words } from '../text/language';
import { Field, Form } from '../ui/form';

const T = words({
  signIn: ['Sign in', 'Entrar'],
  hint: ['An administrator makes one with', 'Um administrador cria um com'],
  remember: ['Stay signed in on this browser', 'Continuar conectado neste navegador'],
  refused: ['This token is wrong, expired or revoked.', 'Este token está errado, expirou ou foi revogado.'],
  ended: ['Your token is no longer accepted.', 'Seu token não é mais aceito.'],
  forget: ['Forget it', 'Esquecê-lo'],
});

export const SIGN_IN = T.signIn;

async function signIn(field: (name: string) => string): Promise<void> {
  const token = field('token').replace(/^Bearer\s+/i, '');
  if (!/^[!-~]+$/.test(token)) throw new ApiError(T.refused);
  await request(CallerDocument, {}, { token }).catch((error: unknown) => {
    throw error instanceof ApiError && error.code === 'UNAUTHENTICATED' ? new ApiError(T.refused) : error;
  });
  replaceToken(token, field('remember') !== '');
}

export function SignInForm({ onCancel }: { onCancel?: () => void }) {
  return (
    <Form action={T.signIn} submit={signIn} onCancel={onCancel}>
      {!onCancel && storedToken() !== null && (
        <p className="notice warn">
          {T.ended}{' '}
          <button type="button" className="link" onClick={() => replaceToken(null)}>
            {T.forget}
          </button>
        </p>
      )}
      <Field label="Token">
        <input name="token" type="password" autoComplete="off" required autoFocus />
      </Field>
      <p className="muted small">
        {T.hint} <code>apreco token create</code>.
      </p>
      <label className="check">
        <input name="remember" type="checkbox" /> {T.remember}
      </label>
    </Form>
  );
}
