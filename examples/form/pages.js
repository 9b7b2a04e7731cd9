// The HTML of the form, with what was entered and each message at its field. It has no script.
import { fieldIssues } from 'holdtrue/form';
import { TOPICS } from './proposal.js';

const escape = (text) => String(text).replace(/[&<>"']/g, (sign) => `&#${sign.charCodeAt(0)};`);

const page = (title, body) => `<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width">
<title>${title}</title>
<link rel="icon" href="data:,">
<link rel="stylesheet" href="/style.css">
<main><h1>${title}</h1>${body}</main>
</html>`;

export function formPage(sent = new FormData(), issues = []) {
  const unplaced = new Set(issues);

  /** The messages of a field, and the attributes that tie its control to them. */
  function feedback(name) {
    const own = fieldIssues(issues, name);
    for (const issue of own) unplaced.delete(issue);
    if (!own.length) return { attributes: '', messages: '' };
    const text = own.map(({ message }) => escape(message)).join('<br>');
    return {
      attributes: `aria-invalid="true" aria-describedby="${name}-error"`,
      messages: `<small id="${name}-error">${text}</small>`,
    };
  }

  function input(label, name, type) {
    const { attributes, messages } = feedback(name);
    const value = type === 'file' ? '' : `value="${escape(sent.get(name) ?? '')}"`;
    return `<p><label for="${name}">${label}</label>
      <input id="${name}" name="${name}" type="${type}" ${value} ${attributes}>${messages}</p>`;
  }

  function checkbox(label, name, value) {
    const checked = sent.getAll(name).includes(value) ? 'checked' : '';
    return `<label class="box"><input type="checkbox" name="${name}" value="${value}" ${checked}>${label}</label>`;
  }

  function group(legend, name, values) {
    const { attributes, messages } = feedback(name);
    const boxes = values.map((value) => checkbox(value, name, value)).join('');
    return `<fieldset ${attributes}><legend>${legend}</legend>${boxes}${messages}</fieldset>`;
  }

  const fields = [
    input('Full name', 'speaker.fullName', 'text'),
    input('Email', 'speaker[email]', 'email'),
    input('Length in minutes', 'minutes', 'number'),
    input('Arrival (optional)', 'arrival', 'datetime-local'),
    group('Topics', 'topics[]', TOPICS),
    input('Slides', 'slides', 'file'),
    `<p>${checkbox('The talk may be recorded', 'recorded', 'on')}</p>`,
  ];
  const alerts = [...unplaced].map(({ message }) => `<p role="alert">${escape(message)}</p>`);
  return page(
    'Propose a talk',
    `${alerts.join('')}<form method="post" enctype="multipart/form-data" novalidate>
      ${fields.join('')}<button>Send</button></form>`,
  );
}

export function thanksPage({ slides, ...proposal }) {
  const shown = { ...proposal, slides: `${slides.name}, ${slides.size} bytes` };
  return page('Thank you', `<pre>${escape(JSON.stringify(shown, null, 2))}</pre>`);
}
