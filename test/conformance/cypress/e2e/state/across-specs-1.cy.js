import { itSharesASession } from '../../support/shared-session'

itSharesASession()
