//! Choosing and describing visuals and configs.

use std::ffi::c_int;
use std::ptr::null_mut;

use afterglow_glx::{Display, FbConfig};
use afterglow_x11::XVisualInfo;
use glx_proto::{Criteria, QueryError, token};

use super::{Dpy, Handle, List, Out, aliases, for_xfree};

fn config_list(dpy: Dpy, count: Out<c_int>, select: impl Fn(&Display) -> Option<Vec<&FbConfig>>) -> *mut Handle {
    let handles = dpy.query(|display| Some(select(display)?.into_iter().map(FbConfig::handle).collect()));
    let handles: Vec<_> = handles.unwrap_or_default();
    let list = for_xfree(&handles);
    count.set(if list.is_null() { 0 } else { handles.len() as c_int });
    list
}

#[unsafe(no_mangle)]
extern "C" fn glXGetFBConfigs(dpy: Dpy, screen: c_int, count: Out<c_int>) -> *mut Handle {
    config_list(dpy, count, |display| display.listed_configs(screen))
}

#[unsafe(no_mangle)]
extern "C" fn glXChooseFBConfig(dpy: Dpy, screen: c_int, list: List, count: Out<c_int>) -> *mut Handle {
    config_list(dpy, count, |display| display.choose(screen, &Criteria::for_fbconfig(list.values())?))
}

#[unsafe(no_mangle)]
extern "C" fn glXChooseFBConfigSGIX(dpy: Dpy, screen: c_int, list: List, count: Out<c_int>) -> *mut Handle {
    glXChooseFBConfigWithFltSGIX(dpy, screen, list, List(std::ptr::null()), count)
}

#[unsafe(no_mangle)]
extern "C" fn glXChooseFBConfigWithFltSGIX(
    dpy: Dpy,
    screen: c_int,
    integers: List,
    floats: List<f64>,
    count: Out<c_int>,
) -> *mut Handle {
    config_list(dpy, count, |display| {
        // Unlike GLX 1.3, the extension takes a null list to mean every config.
        if integers.0.is_null() && floats.0.is_null() {
            return display.listed_configs(screen);
        }
        display.choose(screen, &Criteria::for_sgix_fbconfig(integers.values(), floats.values())?)
    })
}

#[unsafe(no_mangle)]
extern "C" fn glXChooseVisual(dpy: Dpy, screen: c_int, list: List) -> *mut XVisualInfo {
    let best = |display: &Display| Some(**display.choose(screen, &Criteria::for_visual(list.values())?)?.first()?);
    dpy.query(|display| Some(for_xfree(&[display.visual_of(&best(display)?)]))).unwrap_or(null_mut())
}

#[unsafe(no_mangle)]
extern "C" fn glXGetVisualFromFBConfig(dpy: Dpy, config: Handle) -> *mut XVisualInfo {
    dpy.query(|display| Some(for_xfree(&[display.visual_of(&Display::config(config).ok()?)]))).unwrap_or(null_mut())
}

#[unsafe(no_mangle)]
extern "C" fn glXGetFBConfigFromVisualSGIX(dpy: Dpy, visual: Option<&XVisualInfo>) -> Handle {
    dpy.query(|display| Some(display.config_of_visual(visual?).ok()?.handle())).unwrap_or(0)
}

#[unsafe(no_mangle)]
extern "C" fn glXGetConfig(dpy: Dpy, visual: Option<&XVisualInfo>, name: c_int, value: Out<c_int>) -> c_int {
    dpy.status(|display| {
        let visual = visual.ok_or(QueryError::BadVisual)?;
        value.set(match display.config_of_visual(visual) {
            Err(QueryError::BadVisual) if name == token::USE_GL => 0,
            Ok(_) if name == token::VISUAL_ID => visual.visualid as c_int,
            config => config?.config.attribute(name).ok_or(QueryError::BadAttribute)?,
        });
        Ok(())
    })
}

fn config_attribute(dpy: Dpy, config: Handle, name: c_int, store: impl FnOnce(f64)) -> c_int {
    dpy.status(|_| {
        let config = Display::config(config).map_err(|_| QueryError::BadVisual)?;
        config.config.exact_attribute(name).map(store).ok_or(QueryError::BadAttribute)
    })
}

#[unsafe(no_mangle)]
extern "C" fn glXGetFBConfigAttrib(dpy: Dpy, config: Handle, name: c_int, value: Out<c_int>) -> c_int {
    config_attribute(dpy, config, name, |exact| value.set(exact as c_int))
}

#[unsafe(no_mangle)]
extern "C" fn glXGetFBConfigFltAttribSGIX(dpy: Dpy, config: Handle, name: c_int, value: Out<f64>) -> c_int {
    config_attribute(dpy, config, name, |exact| value.set(exact))
}

aliases! {
    fn glXGetFBConfigAttribSGIX(dpy: Dpy, config: Handle, name: c_int, value: Out<c_int>) -> c_int = glXGetFBConfigAttrib;
    fn glXGetVisualFromFBConfigSGIX(dpy: Dpy, config: Handle) -> *mut XVisualInfo = glXGetVisualFromFBConfig;
}
