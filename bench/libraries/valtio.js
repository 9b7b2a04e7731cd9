export { proxy as writeTable } from 'valtio/vanilla';
