//! Which GPU draws when there is no window to decide it.

use anyhow::{Result, anyhow};

use super::DriverTooOld;
use crate::host::lookup::UsageError;

const VARIABLE: &str = "GL_PLAYGROUND_DEVICE";

// A laptop with two GPUs gives a program the weaker one on Windows, unless its executable exports these.
// build/main.rs tells the linker.
#[cfg(windows)]
#[used]
#[unsafe(export_name = "NvOptimusEnablement")]
static WANTS_NVIDIA: u32 = 1;
#[cfg(windows)]
#[used]
#[unsafe(export_name = "AmdPowerXpressRequestHighPerformance")]
static WANTS_AMD: u32 = 1;

#[derive(Default)]
pub struct DeviceWish {
    /// A part of the renderer's name.
    pub name: Option<String>,
    /// Mesa ignores `LIBGL_ALWAYS_SOFTWARE` once a program picks its device, so it is for us to obey.
    pub wants_software: bool,
}

/// No device has the name that was asked for.
fn no_such_device(name: &str, found: &[String]) -> anyhow::Error {
    UsageError(format!("there is no device `{name}`. Give a part of one of these names:\n  {}", found.join("\n  ")))
        .into()
}

impl DeviceWish {
    /// `name` is from the command line, and goes before the environment.
    pub fn new(name: Option<&str>) -> Self {
        let variable = |name| std::env::var(name).ok().filter(|value| !value.is_empty());
        let is_on = |value: String| !["0", "n", "no", "f", "false"].contains(&value.to_lowercase().as_str());
        Self {
            name: name.map(str::to_owned).or_else(|| variable(VARIABLE)),
            wants_software: variable("LIBGL_ALWAYS_SOFTWARE").is_some_and(is_on),
        }
    }

    /// Opens devices, the wanted kind first, until one works and has the wanted name.
    pub fn choose<Device, Opened>(
        &self,
        mut devices: Vec<Device>,
        is_software: impl Fn(&Device) -> bool,
        open: impl Fn(Device) -> Result<Opened>,
        renderer: impl Fn(&Opened) -> String,
    ) -> Result<Opened> {
        devices.sort_by_key(|device| is_software(device) != self.wants_software);
        let (mut failure, mut passed_over) = (anyhow!("no device"), Vec::new());
        for device in devices {
            match open(device) {
                Ok(opened) if self.accepts(&renderer(&opened)) => return Ok(opened),
                Ok(opened) => passed_over.push(renderer(&opened)),
                Err(error) if !failure.is::<DriverTooOld>() => failure = error,
                Err(_) => {}
            }
        }
        Err(self
            .name
            .as_ref()
            .filter(|_| !passed_over.is_empty())
            .map_or(failure, |it| no_such_device(it, &passed_over)))
    }

    fn accepts(&self, renderer: &str) -> bool {
        self.name.as_ref().is_none_or(|name| renderer.to_lowercase().contains(&name.to_lowercase()))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn chosen(name: Option<&str>, wants_software: bool) -> Result<&'static str> {
        let devices = vec!["llvmpipe", "broken", "Intel UHD", "NVIDIA RTX"];
        let open = |device| if device == "broken" { Err(anyhow!("no permission")) } else { Ok(device) };
        let wish = DeviceWish { name: name.map(str::to_owned), wants_software };
        wish.choose(devices, |device| *device == "llvmpipe", open, |device| device.to_string())
    }

    #[test]
    fn a_gpu_comes_first_unless_software_or_a_name_is_asked_for() {
        assert_eq!(chosen(None, false).unwrap(), "Intel UHD");
        assert_eq!(chosen(None, true).unwrap(), "llvmpipe");
        assert_eq!(chosen(Some("nvidia"), true).unwrap(), "NVIDIA RTX");
        let refusal = chosen(Some("radeon"), false).unwrap_err().to_string();
        assert!(refusal.ends_with("Intel UHD\n  NVIDIA RTX\n  llvmpipe"), "{refusal}");
    }
}
