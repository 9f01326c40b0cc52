export { python, type PythonOptions } from '../engines/python/api.js'
