import { main } from '../cli/main'
import { exitWhenFlushed, exitWithError } from '../system/exit'

main(process.argv.slice(2)).then(exitWhenFlushed, exitWithError)
