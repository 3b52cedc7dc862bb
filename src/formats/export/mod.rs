//! The writers. Each streams, so give it a buffered destination.

mod instance_json;
mod result_json;
mod tables;
mod template;

pub use instance_json::write_instance_json;
pub use result_json::{write_result, write_result_within};
pub use tables::{write_front_csv, write_instance_csv, write_points, write_schedule_csv};
pub use template::{write_template_csv, write_template_xlsx};
