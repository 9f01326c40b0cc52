// Cucumber runs the .feature files under features/, after loading the JavaScript files there.
export default {
  import: ['features/**/*.{js,cjs,mjs}'],
  format: ['progress', 'cucumber-frames/report:reports/report.html'],
}
