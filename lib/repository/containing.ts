import { invalidArgument } from './errors.js';

/**
 * The condition that a key contains this text, in any letter case. No character of the text has a
 * special meaning, so it may come from a user.
 *
 * @example
 * await repo.post.find({ title: containing(search) });
 */
export function containing(text: string): { $regex: string; $options: 'i' } {
  if (typeof text !== 'string') throw invalidArgument('text to search for', text);
  return { $regex: text.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&'), $options: 'i' };
}
