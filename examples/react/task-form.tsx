import { fieldErrors } from 'holdtrue';
import { useSnapshot } from 'holdtrue/react';
import { useState, type ChangeEvent, type SubmitEvent } from 'react';
import { refusalOf } from '../page/day-plan.js';
import { plan, task } from '../store/plan.js';
import { board } from './board.js';
import { Field } from './field.js';

const EMPTY = { title: '', hours: '' };

export function TaskForm() {
  const [draft, setDraft] = useState(EMPTY);
  const [tried, setTried] = useState(false);
  const [refusal, setRefusal] = useState('');

  const parsed = task.safeParse(draft);
  const errors = tried && parsed.error ? fieldErrors(parsed.error.issues) : {};
  const fits = useSnapshot(
    board,
    ({ tasks }) => parsed.success && plan.is({ tasks: [...tasks, parsed.data] }),
  );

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
    // A task that does not fit is tried all the same: the writer refuses it, and says why.
    const reason = refusalOf(() => board.tasks.push(parsed.data));
    setRefusal(reason);
    if (reason) return;
    setDraft(EMPTY);
    setTried(false);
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
