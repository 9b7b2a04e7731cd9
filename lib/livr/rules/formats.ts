import { Refusal, ruleStep } from '../nodes/step.js';
import type { Rule } from '../use.js';
import { onSimple } from './simple.js';

function format(code: string, is: (text: string) => boolean): Rule {
  const refusal = new Refusal(code);
  const apply = onSimple((value) => (typeof value === 'string' && is(value) ? value : refusal));
  return (use) => {
    use.none();
    return ruleStep(use.name, apply);
  };
}

const isLabel = (label: string): boolean => /^(?!-)[a-z\d-]+$/i.test(label) && !label.endsWith('-');

const isDomain = (labels: string[]): boolean =>
  labels.every(isLabel) && /^[a-z]/i.test(labels.at(-1)!);

const isIPv4 = (parts: string[]): boolean =>
  parts.length === 4 && parts.every((part) => /^\d{1,3}$/.test(part) && Number(part) < 256);

function isEmail(text: string): boolean {
  const [mailbox, domain = '', ...surplus] = text.split('@');
  const labels = domain.split('.');
  const isWord = (word: string): boolean => word !== '' && !/[\s\p{Cc}"(),:;<>[\\\]]/u.test(word);
  return (
    !surplus.length &&
    mailbox.split('.').every(isWord) &&
    labels.length > 1 &&
    labels.at(-1)!.length > 1 &&
    isDomain(labels)
  );
}

const WEB_ADDRESS = /^https?:\/\/(?:[^\s/?#@\\]+@)?([a-z\d.-]+)(?::(\d{1,5}))?(?:[/?#]\S*)?$/i;

function isUrl(text: string): boolean {
  const [, host = '', port = 0] = WEB_ADDRESS.exec(text) ?? [];
  const labels = host.replace(/\.$/, '').split('.');
  return Number(port) < 65536 && (isDomain(labels) || isIPv4(labels));
}

/** `Date` moves a day that the month lacks into the next month, which shows on the way back. */
function isIsoDate(text: string): boolean {
  const time = /^\d{4}-\d\d-\d\d$/.test(text) ? Date.parse(text) : NaN;
  return !Number.isNaN(time) && new Date(time).toISOString().startsWith(text);
}

export const formatRules: Record<string, Rule> = {
  email: format('WRONG_EMAIL', isEmail),
  url: format('WRONG_URL', isUrl),
  iso_date: format('WRONG_DATE', isIsoDate),
};
