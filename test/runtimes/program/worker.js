// For workerd, whose command `test` calls the handler of that name with the bindings of worker.capnp.
import { loadConfig } from 'holdtrue/config';
import { messageOf, runJobs } from './jobs.js';

export default {
  async test(_controller, env) {
    const file = messageOf(() => loadConfig({}, { files: ['a.yaml'] }));
    console.log(JSON.stringify({ jobs: await runJobs(env), file }));
  },
};
