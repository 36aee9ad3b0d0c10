import { useState, type ReactNode } from 'react';
import { useAction } from '../api/use-action';
import { useParameter } from '../shell/route';
import { useDesk, type Role } from '../shell/session';
import { SIGN_IN } from '../shell/sign-in';
import { words } from '../text/language';
import { Dialog } from './dialog';
import { Form, type Submit } from './form';
import { Problem } from './states';

const T = words({
  needs: [
    (role: string) => `This needs a token with the role "${role}".`,
    (role) => `Isto exige um token com o papel "${role}".`,
  ],
  administrator: ['Administrator', 'Administrador'],
});

export function NeedsRole({ role }: { role: Role }) {
  const { signIn } = useDesk();
  return (
    <p className="notice">
      {T.needs(role)}{' '}
      <button className="link" onClick={signIn}>
        {SIGN_IN}
      </button>
    </p>
  );
}

interface WriteProps {
  label: string;
  role: Role;
  submit: Submit;
  isPrimary?: boolean;
  /** The form's fields. */
  children: ReactNode;
}

/** A button that opens a form. Nothing is written with a single click. */
export function WriteButton({ label, role, submit, isPrimary, children }: WriteProps) {
  const { can } = useDesk();
  const [isOpen, setOpen] = useState(false);
  const close = () => setOpen(false);
  return (
    <>
      <button className={isPrimary ? 'primary' : undefined} onClick={() => setOpen(true)}>
        {label}
      </button>
      {isOpen && (
        <Dialog title={label} onClose={close}>
          {can(role) ? (
            <Form action={label} submit={(field) => submit(field).then(close)} onCancel={close}>
              {children}
            </Form>
          ) : (
            <NeedsRole role={role} />
          )}
        </Dialog>
      )}
    </>
  );
}

export function SaveButton({
  save,
  isLink,
  children,
}: {
  save: () => Promise<void>;
  isLink?: boolean;
  children: ReactNode;
}) {
  const { run, isBusy, error } = useAction({ writes: false });
  return (
    <>
      <button className={isLink ? 'link' : undefined} disabled={isBusy} onClick={() => run(save)}>
        {children}
      </button>
      <Problem error={error} />
    </>
  );
}

export function AdministratorPicker() {
  const { administrator, administrators } = useDesk();
  const [, choose] = useParameter('administrator');
  return (
    administrators.length > 1 && (
      <select
        aria-label={T.administrator}
        value={administrator}
        onChange={({ target }) => choose(target.value)}
      >
        {administrators.map(({ code, name }) => (
          <option key={code} value={code}>
            {name}
          </option>
        ))}
      </select>
    )
  );
}
