/** @jsxRuntime automatic */
import { standardSchemaResolver } from '@hookform/resolvers/standard-schema';
import * as h from 'holdtrue';
import { fromForm } from 'holdtrue/form';
import { createRoot } from 'react-dom/client';
import { useForm } from 'react-hook-form';

const report = fromForm({
  size: h.opt(h.integer),
  due: h.opt(h.date),
  kind: h.opt(h.literal('bug', 'idea')),
  labels: h.array(h.literal('ui', 'api')),
  urgent: h.boolean,
  text: h.opt(h.string.length.max(5)),
  photo: h.opt(h.instance(File)),
  logs: h.array(h.instance(File)),
});

const show = (data) =>
  JSON.stringify(data, (_, value) => (value instanceof File ? value.name : value));

/** Shows what react-hook-form submits, and what the same form gives once it has been encoded. */
function Report() {
  const { register, handleSubmit } = useForm({ resolver: standardSchemaResolver(report) });
  async function submit(values, { target }) {
    const sent = await new Response(new FormData(target)).formData();
    target.result.value = `[${show(values)},${show(report.parse(sent))}]`;
  }
  return (
    <form onSubmit={handleSubmit(submit, (errors) => console.error(Object.keys(errors).join()))}>
      <input type="number" {...register('size', { valueAsNumber: true })} />
      <input type="date" {...register('due', { valueAsDate: true })} />
      <input type="radio" value="bug" {...register('kind')} />
      <input type="radio" value="idea" {...register('kind')} />
      <input type="checkbox" value="ui" {...register('labels')} />
      <input type="checkbox" value="api" {...register('labels')} />
      <input type="checkbox" {...register('urgent')} />
      <textarea maxLength={5} {...register('text')} />
      <input type="file" {...register('photo')} />
      <input type="file" multiple {...register('logs')} />
      <button>Send</button>
      <output name="result" />
    </form>
  );
}

createRoot(document.body.appendChild(document.createElement('div'))).render(<Report />);
