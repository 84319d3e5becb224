// Does one task, and replies.
import { tasks, type Progress, type Reply, type Tasks } from "./tasks.ts";

function reply(message: Reply): void {
  self.postMessage(message);
}

self.onmessage = async ({ data }: MessageEvent<{ task: keyof Tasks; input: never }>) => {
  try {
    reply({ value: await tasks[data.task](data.input, (progress: Progress) => reply({ progress })) });
  } catch (error) {
    reply({ failure: error instanceof Error ? error.message : String(error) });
  }
};
