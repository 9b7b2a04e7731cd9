import { useId, type ComponentProps, type ReactNode } from 'react';
import type { User } from '@/models';

interface FieldProps {
  label: string;
  error: string | undefined;
}

interface ControlProps {
  id: string;
  'aria-invalid': boolean;
  'aria-describedby': string | undefined;
}

/** A label, a control and its message, tied together for screen readers. */
function Field({
  label,
  error,
  control,
}: FieldProps & { control: (props: ControlProps) => ReactNode }) {
  const id = useId();
  return (
    <div className="field">
      <label htmlFor={id}>{label}</label>
      {control({ id, 'aria-invalid': !!error, 'aria-describedby': error && `${id}-error` })}
      {error && <small id={`${id}-error`}>{error}</small>}
    </div>
  );
}

export const Input = ({ label, error, ...props }: FieldProps & ComponentProps<'input'>) => (
  <Field label={label} error={error} control={(ties) => <input {...ties} {...props} />} />
);

export const Textarea = ({ label, error, ...props }: FieldProps & ComponentProps<'textarea'>) => (
  <Field
    label={label}
    error={error}
    control={(ties) => <textarea rows={4} {...ties} {...props} />}
  />
);

/** React keeps the first `defaultValue` of a select for a reset, so a new one needs a new element. */
export const Select = ({ label, error, ...props }: FieldProps & ComponentProps<'select'>) => (
  <Field
    label={label}
    error={error}
    control={(ties) => <select key={String(props.defaultValue)} {...ties} {...props} />}
  />
);

export const UserOptions = ({ users }: { users: readonly User[] }) =>
  users.map(({ id, name }) => (
    <option key={id} value={id}>
      {name}
    </option>
  ));

interface ChoicesProps extends FieldProps, ComponentProps<'input'> {
  type: 'radio' | 'checkbox';
  values: readonly string[];
  chosen?: readonly (string | undefined)[];
}

export function Choices({ label, error, values, chosen = [], ...props }: ChoicesProps) {
  const id = useId();
  return (
    <fieldset className="field" aria-invalid={!!error} aria-describedby={error && id}>
      <legend>{label}</legend>
      <div className="choices">
        {values.map((value) => (
          <label key={value}>
            <input {...props} value={value} defaultChecked={chosen.includes(value)} />
            {value}
          </label>
        ))}
      </div>
      {error && <small id={id}>{error}</small>}
    </fieldset>
  );
}
