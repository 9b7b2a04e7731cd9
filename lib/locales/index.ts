export { en } from '../issues/messages.js';
export { formMessages } from './form/messages.js';
export { kaa } from './kaa.js';
export type { Catalogue } from './language.js';
export { ru } from './ru.js';
export { uz } from './uz.js';
