import { SINGLE_THREAD } from '$lib/collection/host.js';
import { runPatternHere } from '$lib/editing/recipes/pattern.js';
import { once } from 'node:events';
import { Worker } from 'node:worker_threads';

const SCRIPT = `const { parentPort } = require('node:worker_threads');
parentPort.on('message', (task) => parentPort.postMessage((${runPatternHere})(task)));`;

/** A host that runs patterns in a real thread of Node, and counts its threads. */
export function hostWithPatternThread() {
  const host = {
    ...SINGLE_THREAD,
    started: 0,
    ended: 0,
    async startPatternHelper() {
      const worker = new Worker(SCRIPT, { eval: true });
      await once(worker, 'online');
      worker.unref();
      host.started++;
      return {
        async run(task) {
          worker.postMessage(task);
          return (await once(worker, 'message'))[0];
        },
        end() {
          host.ended++;
          void worker.terminate();
        }
      };
    }
  };
  return host;
}
