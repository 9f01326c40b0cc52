export default {
  import: ['features/support/**/*.js'],
  // A project that installs the package writes 'cucumber-frames/report:reports/report.html'.
  format: ['progress', ['./dist/report/formatter.js', 'reports/report.html']],
  worldParameters: { frames: { strict: 2 } },
}
