import { plain, snapshot } from 'holdtrue';
import { calls, data, settings } from '../ecosystem/options/calls.js';

const [call] = calls.pino;
call(plain(settings.read(data)));
call(plain(snapshot(settings.write(data))));
// @ts-expect-error -- its arrays are readonly
call(settings.read(data));
