-- One row for each pupil: the weighted average of their subjects, and whether it is a pass.
with counted as (
  select pupil_id, subject, arg_max(mark, sat_on) as mark
  from grades.marks
  anti join grades.exemptions using (pupil_id, subject)
  group by pupil_id, subject
),
averages as (
  select pupil_id, (sum(mark * weight) / sum(weight))::decimal(3, 1) as average
  from counted
  join school.subjects on code = subject
  group by pupil_id
)
select name, average, coalesce(average >= $pass_mark, false) as passed
from school.pupils
left join averages on pupil_id = id
