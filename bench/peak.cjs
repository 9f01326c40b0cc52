// Preloaded into a measured process, to leave its peak memory in a file.
const { writeFileSync } = process.getBuiltinModule('node:fs')

process.on('exit', () => writeFileSync('peak', String(process.resourceUsage().maxRSS * 1024)))
