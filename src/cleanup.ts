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

const urgent = new Set<() => Promise<void>>()
const SIGNALS = ['SIGINT', 'SIGTERM'] as const

/** Registers work that Ctrl-C must wait for, such as dropping a database. It gives a function that takes it back. */
export function atInterrupt(task: () => Promise<void>): () => void {
  if (urgent.size === 0) for (const signal of SIGNALS) process.once(signal, interrupted)
  urgent.add(task)
  return () => {
    urgent.delete(task)
    if (urgent.size === 0) for (const signal of SIGNALS) process.off(signal, interrupted)
  }
}

function interrupted(signal: NodeJS.Signals): void {
  isEnding = true
  void Promise.allSettled([...urgent].map((task) => task())).then(() => process.kill(process.pid, signal))
}

let isEnding = false

/** Holds up work that would start something new while the process is ending. */
export function unlessEnding(): Promise<void> {
  return isEnding ? new Promise(() => {}) : Promise.resolve()
}
