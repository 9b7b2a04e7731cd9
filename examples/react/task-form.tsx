import { fieldErrors, isSchemaError } from 'holdtrue';
import { useState, type ChangeEvent, type SubmitEvent } from 'react';
import { plan, task } from '../store/plan.js';
import { Field } from './field.js';
import { store, type Tasks } from './state.js';

const EMPTY = { title: '', hours: '' };

export function TaskForm({ tasks }: { tasks: Tasks }) {
  const [draft, setDraft] = useState(EMPTY);
  const [tried, setTried] = useState(false);
  const [refusal, setRefusal] = useState('');

  const parsed = task.safeParse(draft);
  const errors = tried && parsed.error ? fieldErrors(parsed.error.issues) : {};
  const fits = parsed.success && plan.is({ tasks: [...tasks, parsed.data] });

  const bind = (name: keyof typeof draft) => ({
    value: draft[name],
    error: errors[name]?.[0],
    onChange({ target }: ChangeEvent<HTMLInputElement>) {
      setDraft({ ...draft, [name]: target.value });
      setRefusal('');
    },
  });

  function submit(event: SubmitEvent) {
    event.preventDefault();
    if (!parsed.success) return setTried(true);
    try {
      // A task that does not fit is tried all the same: the writer refuses it, and says why.
      store.update((state) => state.tasks.push(parsed.data));
      setDraft(EMPTY);
      setTried(false);
      setRefusal('');
    } catch (error) {
      if (!isSchemaError(error)) throw error;
      setRefusal(error.message);
    }
  }

  return (
    <form onSubmit={submit}>
      <Field label="Task" {...bind('title')} />
      <Field label="Hours" inputMode="decimal" {...bind('hours')} />
      <button data-fits={fits}>Add</button>
      {refusal && <p role="alert">{refusal}</p>}
    </form>
  );
}
