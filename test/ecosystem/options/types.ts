import { plain, snapshot } from 'holdtrue';
import { calls, data, settings } from './calls.js';

const [call] = calls.pino;
call(plain(settings.read(data)));
call(plain(snapshot(settings.write(data))));
// @ts-expect-error -- its arrays are readonly
call(settings.read(data));
