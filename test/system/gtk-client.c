// A GTK window with a client-side title bar, which prints its input. A right click opens a menu, and so
// does the end of a touch while Ctrl is held. Ctrl+C and the menu's item copy a text, and Ctrl+V prints the
// clipboard.
#include <gtk/gtk.h>

static GtkClipboard* clipboard(void) {
  return gtk_clipboard_get(GDK_SELECTION_CLIPBOARD);
}

static void pasted(GtkClipboard* clipboard, const char* text, void* data) {
  printf("pasted %s\n", text ? text : "nothing");
}

static void handle_shortcut(guint keyval) {
  if (keyval == GDK_KEY_c) gtk_clipboard_set_text(clipboard(), "grüße from GTK\n", -1);
  if (keyval == GDK_KEY_v) gtk_clipboard_request_text(clipboard(), pasted, NULL);
}

static void chosen(void) {
  gtk_clipboard_set_text(clipboard(), "from the menu\n", -1);
  puts("chosen");
}

static void menu_closed(void) {
  puts("menu closed");
}

static void highlighted(void) {
  puts("highlighted");
}

static void open_menu(GdkEvent* event) {
  GtkWidget* menu = gtk_menu_new();
  GtkWidget* item = gtk_menu_item_new_with_label("The only item");
  g_signal_connect(item, "activate", chosen, NULL);
  g_signal_connect(item, "select", highlighted, NULL);
  g_signal_connect(menu, "deactivate", menu_closed, NULL);
  gtk_menu_shell_append(GTK_MENU_SHELL(menu), item);
  gtk_widget_show_all(menu);
  gtk_menu_popup_at_pointer(GTK_MENU(menu), event);
}

static gboolean print_event(GtkWidget* area, GdkEvent* event) {
  double pressure = 0;
  gdk_event_get_axis(event, GDK_AXIS_PRESSURE, &pressure);
  if (event->type == GDK_KEY_PRESS) printf("key %s\n", gdk_keyval_name(event->key.keyval));
  if (event->type == GDK_TOUCH_BEGIN) printf("touch %.0f %.0f\n", event->touch.x_root, event->touch.y_root);
  if (event->type == GDK_KEY_PRESS && (event->key.state & GDK_CONTROL_MASK))
    handle_shortcut(event->key.keyval);
  if (event->type == GDK_TOUCH_END && (event->touch.state & GDK_CONTROL_MASK)) open_menu(event);
  if (event->type != GDK_BUTTON_PRESS) return FALSE;
  printf("button %u %.0f %.0f pressure %.1f\n", event->button.button, event->button.x_root,
         event->button.y_root, pressure);
  if (event->button.button == GDK_BUTTON_SECONDARY) open_menu(event);
  return TRUE;
}

int main(void) {
  setlinebuf(stdout);
  g_set_prgname("gtk");
  gtk_init(NULL, NULL);
  GtkWidget* window = gtk_window_new(GTK_WINDOW_TOPLEVEL);
  GtkWidget* area = gtk_drawing_area_new();
  gtk_window_set_titlebar(GTK_WINDOW(window), gtk_header_bar_new());
  gtk_widget_add_events(area, GDK_BUTTON_PRESS_MASK | GDK_KEY_PRESS_MASK | GDK_TOUCH_MASK);
  gtk_widget_set_can_focus(area, TRUE);
  gtk_container_add(GTK_CONTAINER(window), area);
  g_signal_connect(area, "event", G_CALLBACK(print_event), NULL);
  g_signal_connect(window, "destroy", gtk_main_quit, NULL);
  gtk_widget_show_all(window);
  gtk_widget_grab_focus(area);
  gtk_main();
  return 0;
}
