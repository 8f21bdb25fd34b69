import { open, run } from '../cli/module-api'
import { createRunBuilder } from '../setup/angular/builder'

export default createRunBuilder({ run, open })
