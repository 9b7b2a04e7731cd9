import { flushSync } from 'react-dom';
import { createRoot } from 'react-dom/client';
import { main } from '../page.js';

export function mount(element) {
  const root = createRoot(main);
  flushSync(() => root.render(element));
  return root;
}
