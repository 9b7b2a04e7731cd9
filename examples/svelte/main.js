import { configure } from 'holdtrue';
import { mount } from 'svelte';
import App from './App.svelte';

// The page would work without this, but the browser reports even an attempt to generate code.
configure({ compile: false });

mount(App, { target: globalThis.document.querySelector('main') });
