// Each task has a worker of its own, since only the end of its worker can stop the program.
import { useTheProgram } from "./limit.ts";
import type { Progress, Reply, Tasks } from "./tasks.ts";
import TaskWorker from "./worker.ts?worker&inline";

export interface Watch {
  /** Once it is aborted, the job rejects with its reason. */
  signal?: AbortSignal;
  onProgress?: (progress: Progress) => void;
}

export async function inWorker<Task extends keyof Tasks>(
  task: Task,
  input: Parameters<Tasks[Task]>[0],
  { signal, onProgress }: Watch = {},
): Promise<Awaited<ReturnType<Tasks[Task]>>> {
  signal?.throwIfAborted();
  const worker = new TaskWorker();
  try {
    const value = await new Promise<unknown>((resolve, reject) => {
      signal?.addEventListener("abort", () => reject(signal.reason as Error));
      worker.onerror = worker.onmessageerror = () =>
        reject(new Error(`The browser stopped the work. ${useTheProgram}`));
      worker.onmessage = ({ data }: MessageEvent<Reply>) => {
        if ("progress" in data) onProgress?.(data.progress);
        else if ("failure" in data) reject(new Error(data.failure));
        else resolve(data.value);
      };
      worker.postMessage({ task, input });
    });
    return value as Awaited<ReturnType<Tasks[Task]>>;
  } finally {
    worker.terminate();
  }
}
