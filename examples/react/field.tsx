import { useId, type ComponentProps } from 'react';

type Props = ComponentProps<'input'> & { label: string; error: string | undefined };

export function Field({ label, error, ...input }: Props) {
  const id = useId();
  return (
    <div className="field">
      <label htmlFor={id}>{label}</label>
      <input id={id} aria-invalid={!!error} aria-describedby={`${id}-error`} {...input} />
      <small id={`${id}-error`}>{error}</small>
    </div>
  );
}
