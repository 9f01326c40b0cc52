// Runs each job beside its floor, checks the answers, and prints a Markdown table.
// Arguments pick groups, or jobs by a part of their name: npm run bench -- targets CSV
import { inScratch, machine, measure, megabytes, milliseconds, printRow, times } from './harness.js'
import { GROWTH, SHAPES, TARGETS } from './jobs/index.js'
import { mutation } from './mutation.js'

const GROUPS = { targets: () => againstFloors(TARGETS), shapes: () => againstFloors(SHAPES), growth, mutation }
const asked = process.argv.slice(2)
const [groups, words] = [asked.filter((word) => word in GROUPS), asked.filter((word) => !(word in GROUPS))]
const picked = (jobs) => jobs.filter(({ name }) => words.length === 0 || words.some((word) => name.includes(word)))

console.log(machine())
for (const group of groups.length ? groups : Object.keys(GROUPS)) GROUPS[group]()

function againstFloors(jobs) {
  printRow.header('Job', 'Ours', 'Floor', 'Ratio', 'At most', 'Peak memory', "Floor's", 'Memory / frames')
  for (const job of picked(jobs)) {
    const { ours, floor } = inScratch((folder) => measure(job, ['ours', 'floor'], folder))
    const ratio = ours.median / floor.median
    const limit = job.atMost ? `${job.atMost}x${ratio > job.atMost ? ', missed' : ''}` : ''
    const share = ours.inputBytes ? times(ours.grownBytes / ours.inputBytes) : ''
    const [time, memory] = [
      [ours, floor].map((side) => milliseconds(side.median)),
      [ours, floor].map((side) => megabytes(side.peakBytes)),
    ]
    printRow(job.name, ...time, times(ratio), limit, ...memory, share)
  }
}

function growth() {
  printRow.header('Job, at ten times the size', 'Time', 'Growth', 'Peak memory', 'Growth')
  for (const job of picked(GROWTH)) {
    const [small, large] = [1, 10].map((scale) => inScratch((folder) => measure(job, ['ours'], folder, scale).ours))
    printRow(
      job.name,
      milliseconds(large.median),
      times(large.median / small.median),
      megabytes(large.peakBytes),
      times(large.peakBytes / small.peakBytes),
    )
  }
}
