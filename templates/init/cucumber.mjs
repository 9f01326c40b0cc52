// Cucumber runs the .feature files under features/, after loading the JavaScript files there.
export default {
  import: ['features/**/*.{js,cjs,mjs}'],
  format: ['progress', 'cucumber-frames/report:reports/report.html'],
  // An undefined step is answered with the nearest one.
  formatOptions: { snippetSyntax: 'cucumber-frames/snippets' },
  // A scenario that probably judges nothing fails, and says why. pandas gets the types that its own readers give.
  worldParameters: { frames: { strict: 2, dtypes: 'numpy' } },
}
