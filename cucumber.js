export default {
  import: ['features/support/**/*.js'],
  format: ['progress'],
}
