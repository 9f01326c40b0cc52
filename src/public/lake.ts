export { sqlFile } from '../engines/sql/file.js'
