const tasks = new Set<() => void | Promise<void>>()

/** Registers work for when the Cucumber run ends, such as stopping a worker. */
export function atRunEnd(task: () => void | Promise<void>): void {
  tasks.add(task)
}

export async function endRun(): Promise<void> {
  const pending = [...tasks]
  tasks.clear()
  await Promise.all(pending.map(async (task) => task()))
}
