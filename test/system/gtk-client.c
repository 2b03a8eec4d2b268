// A GTK window with a client-side title bar, which prints its input. A right click opens a menu.
#include <gtk/gtk.h>

static void chosen(void) {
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
