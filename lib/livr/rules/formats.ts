import { isoDate } from '../../formats/iso.js';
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

const isLabel = (label: string): boolean =>
  /^(?!-)[\p{L}\p{M}\d-]+$/u.test(label) && !label.endsWith('-');

function isDomain(host: string): boolean {
  const labels = host.split('.');
  const isTopLevel = /^(?:[\p{L}\p{M}]{2,}$|xn--)/iu.test(labels.at(-1)!);
  return labels.length > 1 && isTopLevel && labels.every(isLabel);
}

const isIPv4 = (host: string): boolean =>
  /^\d{1,3}(?:\.\d{1,3}){3}$/.test(host) && host.split('.').every((part) => Number(part) < 256);

const isWord = (word: string): boolean => word !== '' && !/[\s\p{Cc}"(),:;<>[\\\]]/u.test(word);

function isEmail(text: string): boolean {
  const [, mailbox = '', domain = ''] = /^([^@]+)@([a-z\d.-]+)$/i.exec(text) ?? [];
  return mailbox.split('.').every(isWord) && isDomain(domain);
}

const WEB_ADDRESS = /^https?:\/\/(?:[^\s/?#@\\]+@)?([^/?#@:]+)(?::(\d{1,5}))?(?:[/?#]\S*)?$/i;

function isUrl(text: string): boolean {
  const [, host = '', port = 0] = WEB_ADDRESS.exec(text) ?? [];
  const name = host.replace(/\.$/, '');
  return Number(port) < 65536 && (isDomain(name) || isIPv4(host) || /^localhost$/i.test(name));
}

export const formatRules: Record<string, Rule> = {
  email: format('WRONG_EMAIL', isEmail),
  url: format('WRONG_URL', isUrl),
  iso_date: format('WRONG_DATE', isoDate),
};
