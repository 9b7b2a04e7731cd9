export { reactive as writeTable } from '@vue/reactivity';
