school.pupils:
  id: bigint
  name: string
  born: date
  class: string
school.subjects:
  code: string
  title: string
  weight: int
  topics: array<string>
grades.marks:
  pupil_id: bigint
  subject: string
  sat_on: date
  mark: decimal(3,1)
grades.attendance:
  pupil_id: bigint
  present: boolean
  day: date
# There is no file for this one. It starts empty, and scenarios fill it.
grades.exemptions:
  pupil_id: bigint
  subject: string
  reason: string
