// Adds the steps. `npx cucumber-frames steps` lists them.
import 'cucumber-frames/steps'
import { defineTransformation, pl } from 'cucumber-frames'

// Names code for: When I run the transformation "example revenue". Put your own pipeline in its place.
defineTransformation('example revenue', (orders) =>
  orders
    .filter(pl.col('status').eq(pl.lit('paid')))
    .groupBy('country')
    .agg(pl.col('amount').sum().alias('revenue')),
)
