import { configure } from 'holdtrue';
import { createApp } from 'vue';
import App from './App.vue';

// The page would work without this, but the browser reports even an attempt to generate code.
configure({ compile: false });

createApp(App).mount('main');
