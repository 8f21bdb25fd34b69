import { main } from '../cli/main'
import { exitWhenFlushed } from '../system/exit'

void main(process.argv.slice(2)).then(exitWhenFlushed)
