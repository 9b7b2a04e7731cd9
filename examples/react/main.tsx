import { configure } from 'holdtrue';
import { StrictMode } from 'react';
import { createRoot } from 'react-dom/client';
import { App } from './app.js';

// The page would work without this, but the browser reports even an attempt to generate code.
configure({ compile: false });

createRoot(document.querySelector('main')!).render(
  <StrictMode>
    <App />
  </StrictMode>,
);
