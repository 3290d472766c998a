//! What `eglQueryString` says.

use std::ffi::CStr;

use crate::{DEVICE, Display, Error, Handle, Result, token};

const VERSION: &CStr = c"1.5 Afterglow";

const CLIENT_EXTENSIONS: &CStr = c"EGL_EXT_client_extensions EGL_EXT_device_base EGL_EXT_device_enumeration \
    EGL_EXT_device_query EGL_EXT_platform_base EGL_EXT_platform_device EGL_EXT_platform_x11 \
    EGL_KHR_client_get_all_proc_addresses EGL_KHR_platform_x11 EGL_MESA_platform_surfaceless";

const DISPLAY_EXTENSIONS: &CStr =
    c"EGL_KHR_create_context EGL_KHR_get_all_proc_addresses EGL_KHR_no_config_context EGL_KHR_surfaceless_context";

/// The strings of `EGL_NO_DISPLAY`.
pub fn client_string(name: u32) -> Result<&'static CStr> {
    match name {
        token::VERSION => Ok(VERSION),
        token::EXTENSIONS => Ok(CLIENT_EXTENSIONS),
        _ => Err(Error::BadDisplay),
    }
}

pub fn device_string(device: Handle, name: u32) -> Result<&'static CStr> {
    match (device, name) {
        (DEVICE, token::EXTENSIONS) => Ok(c"EGL_MESA_device_software"),
        (DEVICE, _) => Err(Error::BadParameter),
        _ => Err(Error::BadDevice),
    }
}

impl Display {
    pub fn string(&self, name: u32) -> Result<&'static CStr> {
        match name {
            token::VENDOR => Ok(c"Afterglow"),
            token::VERSION => Ok(VERSION),
            token::CLIENT_APIS => Ok(c"OpenGL"),
            token::EXTENSIONS => Ok(DISPLAY_EXTENSIONS),
            _ => Err(Error::BadParameter),
        }
    }
}
