// Adds other wordings of the steps.
import './index.js'
import { addEveryday } from './phrases/load.js'
import { phrasebook } from './phrases/phrasebook.js'
import { register } from './register.js'

for (const phrase of addEveryday(phrasebook).phrases) if (phrase.isEveryday) register(phrase)
